export const solarTasks = {}
