package actions

import "runtime/debug"

// Version names the commit that the program was built from, and its date.
func Version() string {
	settings := map[string]string{"vcs.revision": "unknown"}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			settings[setting.Key] = setting.Value
		}
	}
	version := "commit " + settings["vcs.revision"]
	if settings["vcs.modified"] == "true" {
		version += "+dirty"
	}
	if date := settings["vcs.time"]; date != "" {
		version += " (" + date + ")"
	}
	return version
}
