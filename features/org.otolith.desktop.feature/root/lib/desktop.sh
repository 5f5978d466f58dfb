# Opens the workbench. Read by bin/otolith, which has set home, java, cache and options.
for launcher in "$home"/plugins/org.eclipse.equinox.launcher_*.jar; do :; done
[ "$(uname)" != Darwin ] || options="$options -XstartOnFirstThread -Xdock:name=Otolith"

# Equinox writes to its configuration, so that lies in the cache and inherits the installation's.
exec "$java" $options ${OTOLITH_OPTS:-} -Dotolith.home="$home" \
  -Dotolith.examples="${OTOLITH_EXAMPLES:-$home/examples}" \
  -Dosgi.configuration.cascaded=true -Dosgi.sharedConfiguration.area="file:$home/configuration/" \
  -jar "$launcher" -nosplash -configuration "$cache/desktop" "$@"
