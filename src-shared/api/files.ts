export const fileMethods = {}
