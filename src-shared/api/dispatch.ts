export const dispatchMethods = {}
