//go:build browser

package plots_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// quietFirefox keeps Firefox from asking anything of the network.
const quietFirefox = `
user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("app.update.enabled", false);
user_pref("app.update.disabledForTesting", true);
user_pref("app.normandy.enabled", false);
user_pref("extensions.update.enabled", false);
user_pref("extensions.systemAddon.update.enabled", false);
user_pref("extensions.getAddons.cache.enabled", false);
user_pref("media.gmp-manager.updateEnabled", false);
user_pref("toolkit.telemetry.enabled", false);
user_pref("toolkit.telemetry.unified", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
user_pref("datareporting.healthreport.uploadEnabled", false);
user_pref("browser.safebrowsing.malware.enabled", false);
user_pref("browser.safebrowsing.phishing.enabled", false);
user_pref("browser.region.update.enabled", false);
user_pref("browser.region.network.url", "");
user_pref("browser.newtabpage.enabled", false);
user_pref("browser.startup.homepage_override.mstone", "ignore");
user_pref("dom.push.connection.enabled", false);
user_pref("services.settings.server", "data:,#remote-settings-dummy/v1");
`

// browserArgs returns the arguments for a headless browser with a fresh profile, and no use for the network.
func browserArgs(t *testing.T, browser string) []string {
	profile := t.TempDir()
	// A helper process of the browser may write to its profile for a moment after it has ended.
	t.Cleanup(func() {
		for tries := 0; os.RemoveAll(profile) != nil && tries < 50; tries++ {
			time.Sleep(100 * time.Millisecond)
		}
	})
	if browser == "firefox" {
		if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(quietFirefox), 0o600); err != nil {
			t.Fatal(err)
		}
		return []string{"--headless", "--no-remote", "--profile", profile}
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--no-proxy-server", "--remote-debugging-port=0",
		"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	return args
}

// driver gives a script the function open(path), which loads a page in a frame and returns its window.
const driver = `<!doctype html><body><script type="module">
const open = (path) => new Promise((resolve) => {
	const frame = Object.assign(document.createElement("iframe"), {src: "files/" + path, width: 1200, height: 800});
	frame.onload = () => resolve(frame.contentWindow);
	document.body.replaceChildren(frame);
});
const reply = await (async () => { %s })().then((value) => ({value}), (error) => ({error: error + "\n" + error.stack}));
await fetch("reply", {method: "POST", body: JSON.stringify(reply)});
</script>`

// inBrowsers runs the body of an async function in Chromium and in Firefox, and checks what it returns.
// It can open the files of a folder: see [driver].
func inBrowsers[T any](t *testing.T, folder, script string, check func(*testing.T, T)) {
	for browser, programs := range map[string][2]string{
		"chromium": {"chromium", "google-chrome"}, "firefox": {"firefox-esr", "firefox"},
	} {
		t.Run(browser, func(t *testing.T) {
			first, _ := exec.LookPath(programs[0])
			replies, routes := make(chan []byte, 1), http.NewServeMux()
			routes.Handle("GET /files/", http.StripPrefix("/files/", http.FileServer(http.Dir(folder))))
			routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprintf(w, driver, script) })
			routes.HandleFunc("POST /reply", func(_ http.ResponseWriter, r *http.Request) {
				body, _ := io.ReadAll(r.Body)
				replies <- body
			})
			server := httptest.NewServer(routes)
			defer server.Close()

			ctx, stop := context.WithTimeout(t.Context(), 3*time.Minute)
			defer stop()
			command := exec.CommandContext(ctx, cmp.Or(first, programs[1]), append(browserArgs(t, browser), server.URL)...)
			command.Cancel, command.WaitDelay = func() error { return command.Process.Signal(os.Interrupt) }, 10*time.Second
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			defer func() { stop(); _ = command.Wait() }()

			var reply struct {
				Value T
				Error string
			}
			select {
			case body := <-replies:
				if err := json.Unmarshal(body, &reply); err != nil || reply.Error != "" {
					t.Fatalf("the script failed: %s %v", reply.Error, err)
				}
				check(t, reply.Value)
			case <-ctx.Done():
				t.Fatal("the browser did not answer")
			}
		})
	}
}
