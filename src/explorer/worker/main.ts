import { ReadingDesk } from './reading-desk.js';
import { serve } from './serve.js';

serve(ReadingDesk);
