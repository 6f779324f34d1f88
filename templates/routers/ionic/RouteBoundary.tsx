import { IonContent, IonPage, useIonRouter } from '@ionic/react';
import { useParams } from 'react-router-dom';
import type { FallbackProps } from './ErrorBoundary';
import { PageFallback } from './Fallbacks';
import { OnChange } from './OnChange';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/** Goes around one page, so that the tabs and the menu outlive its crash. */
export function RouteBoundary(props: BoundaryProps) {
  return (
    <ReportingBoundary
      {...props}
      level="route"
      renderFallback={(crash) => <Crashed {...crash} />}
    />
  );
}

/** Ionic shows nothing in an outlet but an IonPage. */
function Crashed({ error, resetErrorBoundary }: FallbackProps) {
  const router = useIonRouter();
  // A page stays mounted under the next one, so only its own address clears it.
  const params = JSON.stringify(useParams());
  return (
    <IonPage>
      <OnChange value={params} run={resetErrorBoundary} />
      <IonContent>
        <PageFallback
          error={error}
          resetErrorBoundary={resetErrorBoundary}
          goHome={() => {
            router.push('/', 'root');
          }}
        />
      </IonContent>
    </IonPage>
  );
}
