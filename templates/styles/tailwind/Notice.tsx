'use client';

interface Props {
  size: 'app' | 'page' | 'widget';
  title: string;
  message?: string | undefined;
  actions: { label: string; run: () => void }[];
  details?: { summary: string; stack?: string | undefined } | undefined;
}

const card =
  'flex min-w-0 flex-col items-center justify-center break-words rounded-xl border border-gray-200 bg-white text-center text-gray-900 dark:border-gray-700 dark:bg-gray-900 dark:text-gray-100';

const sizes = {
  app: 'mx-auto mt-[20vh] w-11/12 max-w-xl gap-3 p-6',
  page: 'mx-auto my-12 w-11/12 max-w-xl gap-3 p-6',
  widget: 'gap-2 p-4 text-sm',
};

const button = 'cursor-pointer rounded-lg border px-4 py-2 font-medium';
const primary = `${button} border-transparent bg-gray-900 text-white dark:bg-gray-100 dark:text-gray-900`;
const secondary = `${button} border-gray-300 dark:border-gray-600`;

/** How the fallbacks look. Swap in your design system here. */
export function Notice({ size, title, message, actions, details }: Props) {
  return (
    <div role="alert" className={`${card} ${sizes[size]}`}>
      {size === 'widget' ? (
        <p className="font-semibold">{title}</p>
      ) : (
        <h2 className="text-xl font-semibold">{title}</h2>
      )}
      {message && <p>{message}</p>}
      <div className="flex flex-wrap justify-center gap-2">
        {actions.map(({ label, run }, index) => (
          <button
            key={label}
            type="button"
            className={index === 0 && size !== 'widget' ? primary : secondary}
            onClick={() => {
              run();
            }}
          >
            {label}
          </button>
        ))}
      </div>
      {details && (
        // With no width of its own, a long stack cannot stretch the grid.
        <details className="w-0 min-w-full text-left text-xs">
          <summary className="cursor-pointer">{details.summary}</summary>
          <pre className="mt-2 max-h-48 overflow-auto">{details.stack}</pre>
        </details>
      )}
    </div>
  );
}
