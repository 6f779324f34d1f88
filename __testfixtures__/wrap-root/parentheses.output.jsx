import ReactDOM from 'react-dom';
import App from './App';
import { AppBoundary } from '@/kit';

ReactDOM.render((
  <AppBoundary>
    <App />
  </AppBoundary>
), document.getElementById('root'));
