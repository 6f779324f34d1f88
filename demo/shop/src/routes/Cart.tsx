import { products } from '../products';

export function Cart() {
  const total = products.reduce((sum, { price }) => sum + price, 0);
  return <h1>Total: €{total}</h1>;
}
