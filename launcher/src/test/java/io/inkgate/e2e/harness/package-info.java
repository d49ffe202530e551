/** Drives the built distribution from outside, as its users do. Start at {@link GatewayProcess}. */
package io.inkgate.e2e.harness;
