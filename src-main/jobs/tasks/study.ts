export const studyTasks = {}
