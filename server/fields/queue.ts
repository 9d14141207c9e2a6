import '../mutations/chain-limit.ts';
import '../types/queue.ts';
