export const financeTasks = {}
