export const importMethods = {}
