import '../mutations/own-account.ts';
import '../mutations/people.ts';
import '../mutations/rename-project.ts';
import '../types/api-token.ts';
import '../types/change.ts';
import '../types/invitation.ts';
import '../types/member.ts';
import '../types/share-link.ts';
