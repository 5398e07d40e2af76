// For a browser. Sends the result, and the violations of the page's policy, back to its server.
import { exercise } from './exercise.ts';

const violations: string[] = [];

// Reports arrive in order, so once that of a forbidden image is here, so are all that classwire caused.
const lastReport = new Promise<void>((resolve) => {
  document.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) => {
    if (effectiveDirective === 'img-src') resolve();
    else violations.push(blockedURI);
  });
});

const result = await exercise(location.pathname.slice(1) as 'auto');
new Image().src = '/forbidden.png';
await lastReport;
await fetch('/result', { method: 'POST', body: JSON.stringify({ result, violations }) });
