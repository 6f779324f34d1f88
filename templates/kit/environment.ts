/// <reference types="vite/client" /> // if:viteTypes
declare const process: { env: { NODE_ENV?: string } }; // if:declareProcess

export const isDevelopment = process.env.NODE_ENV !== 'production';

export function currentUrl() {
  return typeof window === 'undefined' ? '' : window.location.href;
}

export function reloadPage() {
  window.location.reload();
}

export function loadHomePage() {
  window.location.assign('/'); // if:!viteTypes
  window.location.assign(import.meta.env.BASE_URL); // if:viteTypes
}
