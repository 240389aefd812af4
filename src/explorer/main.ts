// One script is both the page and its worker, so that the page holds the engine once.
import { startPage } from './page.js';
import { AnswerService } from './worker/answer-service.js';
import { serve } from './worker/serve.js';

if (typeof document === 'undefined') serve(AnswerService);
else startPage();
