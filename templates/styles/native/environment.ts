export const isDevelopment = __DEV__;
