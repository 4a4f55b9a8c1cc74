package org.saelab.studies.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.saelab.analysis.direct.DirectJob;
import org.saelab.analysis.direct.DirectRequest;
import org.saelab.analysis.estimate.EstimateJob;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.analysis.sample.SampleJob;
import org.saelab.analysis.sample.SampleRequest;
import org.saelab.analysis.select.SelectJob;
import org.saelab.analysis.select.SelectRequest;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Command;
import org.saelab.core.request.Listener;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.population.InputException;
import org.saelab.studies.ReportRequest;
import org.saelab.studies.Reports;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.audit.AuditJob;
import org.saelab.studies.audit.AuditRequest;
import org.saelab.studies.bundle.BundleJob;
import org.saelab.studies.bundle.BundleRequest;
import org.saelab.studies.compare.CompareRequest;
import org.saelab.studies.reproduce.ReproduceJob;
import org.saelab.studies.reproduce.ReproduceRequest;
import org.saelab.studies.request.StudyRequest;

/** The list of commands: each kind of request, with the job that answers it. */
public final class Commands {
  private static final String COMMAND = "command";

  private record Entry<R extends Request>(Class<R> type, BiFunction<R, Listener, Answer> job) {
    Answer answer(Request request, Listener listener) {
      return job.apply(type.cast(request), listener);
    }
  }

  private static final List<Entry<?>> ALL =
      List.of(
          new Entry<>(StudyRequest.class, Studies::answer),
          new Entry<>(AuditRequest.class, AuditJob::run),
          new Entry<>(ReproduceRequest.class, ReproduceJob::run),
          new Entry<>(EstimateRequest.class, EstimateJob::run),
          new Entry<>(
              CompareRequest.class,
              (request, listener) -> Studies.answer(request.asStudy(), listener)),
          new Entry<>(DirectRequest.class, DirectJob::run),
          new Entry<>(SelectRequest.class, SelectJob::run),
          new Entry<>(SampleRequest.class, SampleJob::run),
          new Entry<>(ReportRequest.class, Reports::run),
          new Entry<>(BundleRequest.class, BundleJob::run));

  private Commands() {}

  /** Returns the kinds of request, by their commands' names. */
  public static Map<String, Class<? extends Request>> types() {
    Map<String, Class<? extends Request>> types = new LinkedHashMap<>();
    ALL.forEach(entry -> types.put(nameOf(entry.type()), entry.type()));
    return types;
  }

  /** Makes a command's request from its options by key. */
  public static Request request(String command, Map<String, ?> options) {
    Class<? extends Request> type = types().get(command);
    if (type == null) {
      throw InputException.unknown(COMMAND, command, types().keySet());
    }
    return Options.make(type, options);
  }

  /** Gives a study that names no folder the one under runs/ that the command line promises. */
  public static Request withUsualFolder(Request request) {
    if (request instanceof StudyRequest run && run.out() == null) {
      return Options.with(run, "out", RunRequest.of(run.study()).folder());
    }
    if (request instanceof ReproduceRequest papers && papers.out() == null) {
      return Options.with(papers, "out", Path.of("runs", "papers"));
    }
    return request;
  }

  /** Reads a JSON object with the key "command", and a key for each option that is given. */
  public static Request fromJson(String json) {
    try {
      Map<String, Object> values = new ObjectMapper().readValue(json, new TypeReference<>() {});
      return request(String.valueOf(values.remove(COMMAND)), values);
    } catch (JsonProcessingException e) {
      throw new InputException("the request is not a JSON object: " + e.getOriginalMessage());
    }
  }

  /** Returns what {@link #fromJson} reads back as the same request. */
  public static String toJson(Request request) {
    Map<String, Object> values = new LinkedHashMap<>(Map.of(COMMAND, nameOf(request.getClass())));
    values.putAll(Options.given(request));
    return new ObjectMapper().valueToTree(values).toString();
  }

  static Answer answer(Request request, Listener listener) {
    for (Entry<?> entry : ALL) {
      if (entry.type().isInstance(request)) {
        return entry.answer(request, listener);
      }
    }
    throw new IllegalArgumentException(request.getClass() + " is not the request of a command");
  }

  private static String nameOf(Class<?> type) {
    return type.getAnnotation(Command.class).name();
  }
}
