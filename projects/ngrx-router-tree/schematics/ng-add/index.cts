import type { Rule } from '@angular-devkit/schematics';
import { addPeerDependencies } from './add-peer-dependencies.cjs';
import { readApplications, selectApplication } from './applications.cjs';
import { configureApplication, MANUAL_SETUP_STEPS } from './configure-application.cjs';

/**
 * Adds the missing NgRx packages and this library's providers to an application.
 * If the providers cannot be added safely, logs the cause and the manual steps instead.
 */
export function ngAdd(options: { project?: string }): Rule {
  return async (tree, context) => {
    const toManualSteps = (error: Error): string[] => [error.message, ...MANUAL_SETUP_STEPS];
    let manualSteps: string[] | undefined;

    const applications = await readApplications(tree).catch((error) => {
      manualSteps = toManualSteps(error);
    });
    if (applications) {
      const app = selectApplication(applications, options.project);
      const otherApps = applications.filter((otherApp) => otherApp !== app);
      manualSteps = await configureApplication(tree, context, app, otherApps).catch(toManualSteps);
    }

    if (manualSteps) {
      context.logger.warn(
        ["The application's source files were not modified.", ...manualSteps].join('\n- '),
      );
    }
    return addPeerDependencies();
  };
}
