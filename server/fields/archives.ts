import '../mutations/rerun.ts';
