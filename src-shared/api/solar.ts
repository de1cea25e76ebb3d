export const solarMethods = {}
