import '../mutations/rename-project.ts';
