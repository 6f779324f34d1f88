import Markdown from 'react-markdown';
import { Line, LineChart, ResponsiveContainer } from 'recharts';
import { Tooltip } from './ui';
import { WidgetBoundary } from '@/kit';

export const Dashboard = ({ notes, series }) => (
  <main>
    {series && (
      <WidgetBoundary name="Dashboard ResponsiveContainer">
        <ResponsiveContainer>
          <LineChart data={series}>
            <Line dataKey="total" />
          </LineChart>
        </ResponsiveContainer>
      </WidgetBoundary>
    )}
    {notes.map((note) => (
      <WidgetBoundary key={note.id} name="Dashboard Markdown">
        <Markdown ref={note.ref} {...note.props} />
      </WidgetBoundary>
    ))}
    <div>Before <WidgetBoundary name="Dashboard Markdown"><Markdown>a</Markdown></WidgetBoundary> after</div>
    <WidgetBoundary name="Dashboard Markdown">
      <p>Inside a paragraph: <span><Markdown>b</Markdown></span></p>
    </WidgetBoundary>
    <WidgetBoundary name="Dashboard Markdown">
      <Tooltip><Markdown>c</Markdown></Tooltip>
    </WidgetBoundary>
  </main>
);
