export const dispatchTasks = {}
