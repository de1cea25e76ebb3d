export const financeMethods = {}
