import { Link } from 'react-router';
import { products } from '../products';

export function Catalogue() {
  return (
    <ul>
      {products.map(({ id, name }) => (
        <li key={id}>
          <Link to={`/products/${id}`}>{name}</Link>
        </li>
      ))}
    </ul>
  );
}
