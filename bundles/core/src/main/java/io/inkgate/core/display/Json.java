package io.inkgate.core.display;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.display.Receipt;
import io.inkgate.api.display.Touch;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.text.Spelling;
import io.inkgate.core.care.Durations;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** The JSON that every face gives. Scripts rely on these keys: add, but never rename. */
public final class Json {
  private Json() {}

  static String of(DisplayStatus status, Optional<Due> due) {
    JsonObject json = new JsonObject();
    json.addProperty("name", status.name());
    json.addProperty("panel", status.panel());
    json.addProperty("transport", status.transport());
    json.addProperty("width", status.width());
    json.addProperty("height", status.height());
    json.add("inks", array(status.inks().stream().map(Ink::name).toList()));
    json.addProperty("state", Spelling.of(status.state()));
    addReason(json, status.reason(), due);
    json.addProperty("celsius", status.celsius().orElse(null));
    json.addProperty("sensor", status.hasSensor());
    json.addProperty("touch", status.hasTouch());
    json.addProperty("virtual", status.isVirtual());
    json.add("warnings", array(status.warnings()));
    JsonObject refreshes = new JsonObject();
    for (RefreshKind kind : RefreshKind.values()) {
      refreshes.addProperty(Spelling.of(kind), status.totals().refreshes(kind));
    }
    json.add("refreshes", refreshes);
    json.addProperty("failures", status.totals().failures());
    return json.toString();
  }

  static String of(Receipt receipt, Optional<Due> due) {
    JsonObject json = new JsonObject();
    json.addProperty("display", receipt.display());
    json.addProperty("outcome", Spelling.of(receipt.outcome()));
    addReason(json, receipt.reason(), due);
    json.addProperty("refresh", receipt.refresh().map(Spelling::of).orElse(null));
    json.addProperty("renderMs", receipt.renderTime().toMillis());
    json.addProperty("transferMs", receipt.transferTime().toMillis());
    json.addProperty("refreshMs", receipt.refreshTime().toMillis());
    json.add("warnings", array(receipt.warnings()));
    return json.toString();
  }

  public static String of(Touch touch) {
    JsonObject json = new JsonObject();
    json.addProperty("display", touch.display());
    json.addProperty("gesture", Spelling.of(touch.gesture()));
    json.addProperty("x", touch.x());
    json.addProperty("y", touch.y());
    json.addProperty("direction", touch.direction().map(Spelling::of).orElse(null));
    return json.toString();
  }

  private static void addReason(JsonObject json, Optional<String> reason, Optional<Due> due) {
    json.addProperty("reason", reason.orElse(null));
    json.addProperty(
        "due",
        due.map(time -> time.instant().truncatedTo(ChronoUnit.SECONDS).toString()).orElse(null));
    json.addProperty(
        "dueInSeconds", due.map(time -> Durations.seconds(time.remaining())).orElse(null));
  }

  private static JsonArray array(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }
}
