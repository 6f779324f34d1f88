import Markdown from 'react-markdown';
import { Line, LineChart, ResponsiveContainer } from 'recharts';
import { Tooltip } from './ui';
import { WidgetBoundary } from '@/kit';

export const Dashboard = ({ notes, series }) => (
  <main>
    {series && (
      <WidgetBoundary name="ResponsiveContainer">
        <ResponsiveContainer>
          <LineChart data={series}>
            <Line dataKey="total" />
          </LineChart>
        </ResponsiveContainer>
      </WidgetBoundary>
    )}
    {notes.map((note) => (
      <WidgetBoundary key={note.id} name="Markdown">
        <Markdown ref={note.ref} {...note.props} />
      </WidgetBoundary>
    ))}
    <div>Before <WidgetBoundary name="Markdown"><Markdown>a</Markdown></WidgetBoundary> after</div>
    <p>Inside a paragraph: <span><Markdown>b</Markdown></span></p>
    <Tooltip><Markdown>c</Markdown></Tooltip>
  </main>
);
