'use client';

import type { CSSProperties } from 'react';

interface Props {
  size: 'app' | 'page' | 'widget';
  title: string;
  message?: string | undefined;
  actions: { label: string; run: () => void }[];
  details?: { summary: string; stack?: string | undefined } | undefined;
}

// It sets no colour, so it takes those of your theme, light or dark.
const box = { border: '1px solid #8886', borderRadius: 10, color: 'inherit' };
const button = { ...box, background: 'none', font: 'inherit', margin: 4 };
const large = { width: 'min(100% - 82px, 510px)', padding: 24 };

const sizes: Record<Props['size'], CSSProperties> = {
  // The app's own styles may be what failed, so this one brings a font.
  app: { ...large, margin: '20vh auto 0', fontFamily: 'system-ui, sans-serif' },
  page: { ...large, margin: '48px auto' },
  widget: { minWidth: 0, padding: 16, fontSize: 14 },
};

/** How the fallbacks look. Swap in your design system here. */
export function Notice({ size, title, message, actions, details }: Props) {
  const Title = size === 'widget' ? 'p' : 'h2';
  const fontSize = size === 'widget' ? 14 : 20;
  return (
    <div role="alert" style={{ ...box, ...sizes[size], textAlign: 'center' }}>
      <Title style={{ margin: 8, color: 'inherit', fontSize, fontWeight: 600 }}>
        {title}
      </Title>
      {message && <p style={{ margin: 8 }}>{message}</p>}
      {actions.map(({ label, run }) => (
        <button
          key={label}
          type="button"
          style={{ ...button, padding: '0.5em 1em', cursor: 'pointer' }}
          onClick={() => {
            run();
          }}
        >
          {label}
        </button>
      ))}
      {details && (
        // With no width of its own, a long stack cannot stretch the grid.
        <details style={{ width: 0, minWidth: '100%', textAlign: 'left' }}>
          <summary style={{ fontSize: 12 }}>{details.summary}</summary>
          <pre style={{ maxHeight: 200, overflow: 'auto', fontSize: 12 }}>
            {details.stack}
          </pre>
        </details>
      )}
    </div>
  );
}
