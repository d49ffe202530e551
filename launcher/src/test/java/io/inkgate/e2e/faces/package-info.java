/** The HTTP and MQTT faces, used through curl, Chromium and Mosquitto. */
package io.inkgate.e2e.faces;
