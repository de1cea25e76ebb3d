export const studyMethods = {}
