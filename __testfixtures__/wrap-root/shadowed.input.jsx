import { render } from 'react-dom';

export function preview(render) {
  return render(<p>Not React's render</p>);
}
