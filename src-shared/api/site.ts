export const siteMethods = {}
