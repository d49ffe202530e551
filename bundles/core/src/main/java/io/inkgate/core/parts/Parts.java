package io.inkgate.core.parts;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import io.inkgate.api.driver.Controller;
import io.inkgate.api.driver.Sensor;
import io.inkgate.api.driver.TouchController;
import io.inkgate.api.render.Renderer;
import io.inkgate.api.transport.Transport;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Every plug-in service. Displays look their parts up here, and do not each track them, so that a
 * swap costs the framework the same for 300 displays as for one.
 */
@Component(service = Parts.class)
public final class Parts {
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Shelf<Controller> controllers =
      new Shelf<>("controller", Controller.NAME, this::changed);
  private final Shelf<Transport> transports =
      new Shelf<>("transport", Transport.NAME, this::changed);
  private final Shelf<Sensor> sensors =
      new Shelf<>("temperature sensor", Sensor.NAME, this::changed);
  private final Shelf<TouchController> touchControllers =
      new Shelf<>("touch controller", TouchController.NAME, this::changed);
  private final Shelf<Renderer> renderers = new Shelf<>("renderer", "", this::changed);

  public Shelf<Controller> controllers() {
    return controllers;
  }

  public Shelf<Transport> transports() {
    return transports;
  }

  public Shelf<Sensor> sensors() {
    return sensors;
  }

  public Shelf<TouchController> touchControllers() {
    return touchControllers;
  }

  public Shelf<Renderer> renderers() {
    return renderers;
  }

  /** Calls a listener, on the framework's thread, whenever a part or a panel comes or goes. */
  public void listen(Runnable listener) {
    listeners.add(listener);
  }

  public void unlisten(Runnable listener) {
    listeners.remove(listener);
  }

  public void changed() {
    listeners.forEach(Runnable::run);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addController(Controller service, ServiceReference<Controller> reference) {
    shelve(controllers, service, reference);
  }

  void removeController(Controller service) {
    controllers.remove(service);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addTransport(Transport service, ServiceReference<Transport> reference) {
    shelve(transports, service, reference);
  }

  void removeTransport(Transport service) {
    transports.remove(service);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addSensor(Sensor service, ServiceReference<Sensor> reference) {
    shelve(sensors, service, reference);
  }

  void removeSensor(Sensor service) {
    sensors.remove(service);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addTouchController(TouchController service, ServiceReference<TouchController> reference) {
    shelve(touchControllers, service, reference);
  }

  void removeTouchController(TouchController service) {
    touchControllers.remove(service);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC)
  void addRenderer(Renderer service, ServiceReference<Renderer> reference) {
    shelve(renderers, service, reference);
  }

  void removeRenderer(Renderer service) {
    renderers.remove(service);
  }

  private static <T> void shelve(Shelf<T> shelf, T service, ServiceReference<T> reference) {
    Bundle bundle = reference.getBundle();
    shelf.add(
        service,
        Map.copyOf(FrameworkUtil.asMap(reference.getProperties())),
        bundle == null ? Version.emptyVersion : bundle.getVersion());
  }
}
