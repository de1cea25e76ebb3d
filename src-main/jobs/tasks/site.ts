export const siteTasks = {}
