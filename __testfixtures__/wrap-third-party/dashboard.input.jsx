import Markdown from 'react-markdown';
import { Line, LineChart, ResponsiveContainer } from 'recharts';
import { Tooltip } from './ui';

export const Dashboard = ({ notes, series }) => (
  <main>
    {series && (
      <ResponsiveContainer>
        <LineChart data={series}>
          <Line dataKey="total" />
        </LineChart>
      </ResponsiveContainer>
    )}
    {notes.map((note) => (
      <Markdown key={note.id} ref={note.ref} {...note.props} />
    ))}
    <div>Before <Markdown>a</Markdown> after</div>
    <p>Inside a paragraph: <span><Markdown>b</Markdown></span></p>
    <Tooltip><Markdown>c</Markdown></Tooltip>
  </main>
);
