/**
 * The built distribution on a simulated board, which draws what each glass would show and records
 * every broken rule of the controllers.
 */
package io.inkgate.e2e.glass;
