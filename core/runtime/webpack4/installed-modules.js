// The cache: one record for each module that has started, so that none runs twice.
export var installedModules = Object.create(null);
