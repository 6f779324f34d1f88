'use client';

import type { CSSProperties } from 'react';

interface Props {
  size: 'app' | 'page' | 'widget';
  title: string;
  message?: string | undefined;
  actions: { label: string; run: () => void }[];
  details?: { summary: string; stack?: string | undefined } | undefined;
}

// Canvas and CanvasText follow the page's color-scheme, and always contrast.
const border = '1px solid rgba(128, 128, 128, 0.4)';

const card: CSSProperties = {
  boxSizing: 'border-box',
  display: 'flex',
  flexDirection: 'column',
  alignItems: 'center',
  justifyContent: 'center',
  gap: 12,
  minWidth: 0,
  border,
  borderRadius: 12,
  background: 'Canvas',
  color: 'CanvasText',
  textAlign: 'center',
  overflowWrap: 'anywhere',
};

const large: CSSProperties = { width: 'min(100% - 32px, 560px)', padding: 24 };

const sizes: Record<Props['size'], CSSProperties> = {
  // The app's own styles may be what failed, so this one brings a font.
  app: { ...large, margin: '20vh auto 0', fontFamily: 'system-ui, sans-serif' },
  page: { ...large, margin: '48px auto' },
  widget: { padding: 16, gap: 8, fontSize: 14 },
};

const row: CSSProperties = {
  display: 'flex',
  flexWrap: 'wrap',
  justifyContent: 'center',
  gap: 8,
};

const button: CSSProperties = {
  padding: '0.5em 1em',
  border,
  borderRadius: 8,
  background: 'Canvas',
  color: 'CanvasText',
  font: 'inherit',
  cursor: 'pointer',
};

const primary = { ...button, background: 'CanvasText', color: 'Canvas' };

// With no width of its own, a long stack cannot stretch the grid around it.
const technical: CSSProperties = {
  width: 0,
  minWidth: '100%',
  fontSize: 12,
  textAlign: 'left',
};

/** How the fallbacks look. Swap in your design system here. */
export function Notice({ size, title, message, actions, details }: Props) {
  const Title = size === 'widget' ? 'p' : 'h2';
  const fontSize = size === 'widget' ? 14 : 20;
  return (
    <div role="alert" style={{ ...card, ...sizes[size] }}>
      <Title style={{ margin: 0, color: 'inherit', fontSize, fontWeight: 600 }}>
        {title}
      </Title>
      {message && <p style={{ margin: 0 }}>{message}</p>}
      <div style={row}>
        {actions.map(({ label, run }, index) => (
          <button
            key={label}
            type="button"
            style={index === 0 && size !== 'widget' ? primary : button}
            onClick={() => run()}
          >
            {label}
          </button>
        ))}
      </div>
      {details && (
        <details style={technical}>
          <summary style={{ cursor: 'pointer' }}>{details.summary}</summary>
          <pre style={{ maxHeight: 200, overflow: 'auto' }}>
            {details.stack}
          </pre>
        </details>
      )}
    </div>
  );
}
