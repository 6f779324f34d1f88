export const products = [
  { id: 'kettle', name: 'Kettle', price: 39 },
  { id: 'teapot', name: 'Teapot', price: 24 },
];
