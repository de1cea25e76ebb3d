export const plannerMethods = {}
