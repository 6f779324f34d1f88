import { useParams } from 'react-router';
import { products } from '../products';

export function Product() {
  const { id } = useParams();
  // An unknown id crashes this page: the kind of slip that boundaries are for.
  const product = products.find((candidate) => candidate.id === id)!;
  return (
    <h1>
      {product.name}, €{product.price}
    </h1>
  );
}
