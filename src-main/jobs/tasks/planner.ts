export const plannerTasks = {}
