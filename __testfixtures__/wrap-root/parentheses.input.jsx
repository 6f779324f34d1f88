import ReactDOM from 'react-dom';
import App from './App';

ReactDOM.render((
  <App />
), document.getElementById('root'));
