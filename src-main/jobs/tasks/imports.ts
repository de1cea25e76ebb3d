export const importTasks = {}
