package org.extsa.spark.stores;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.extsa.internal.spark.TwoWriters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.apache.ApacheHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** SeaweedFS on loopback. Through an S3 API, a rename is a copy. */
class S3Test {
  private static final String HOST = "127.0.0.1";
  private static final String KEY = "made-up";

  @Test
  @Timeout(3600)
  void holdsAnIndex(@TempDir Path folder) throws Exception {
    int port = freePort();
    Process server = start(Files.createDirectory(folder.resolve("weed")), port);
    try {
      String endpoint = "http://" + HOST + ":" + port;
      while (!madeBucket(endpoint)) {
        assertThat(server.isAlive()).as(Files.readString(folder.resolve("weed/log"))).isTrue();
        Thread.sleep(200);
      }
      Map<String, String> settings =
          Map.of(
              "fs.s3a.endpoint",
              endpoint,
              "fs.s3a.endpoint.region",
              "us-east-1",
              "fs.s3a.path.style.access",
              "true",
              "fs.s3a.aws.credentials.provider",
              "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
              "fs.s3a.access.key",
              KEY,
              "fs.s3a.secret.key",
              KEY);
      StoreContract.holds("s3a://bucket/index", settings, folder.resolve("copy"));
      for (TwoWriters.Promise promise :
          List.of(
              TwoWriters.Promise.FENCE,
              TwoWriters.Promise.WHOLE_LIST,
              TwoWriters.Promise.FALSE_CONDITIONS)) {
        Map<String, String> own = new HashMap<>(settings);
        own.put(
            "fs.s3a.create.conditional.enabled",
            String.valueOf(promise != TwoWriters.Promise.WHOLE_LIST));
        StoreContract.takesTwoWriters("s3a://bucket/" + promise, own, promise, folder);
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static Process start(Path folder, int port) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "weed",
                "server",
                "-s3",
                "-dir=.",
                "-ip=" + HOST,
                "-ip.bind=" + HOST,
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=16",
                "-volume.max=32",
                "-s3.port.iceberg=0",
                "-s3.localSocket=s3.sock",
                "-filer.localSocket=filer.sock",
                "-s3.port=" + port,
                "-s3.port.grpc=" + freePort()));
    for (String service : List.of("master", "volume", "filer")) {
      command.add("-" + service + ".port=" + freePort());
      command.add("-" + service + ".port.grpc=" + freePort());
    }
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().putAll(Map.of("AWS_ACCESS_KEY_ID", KEY, "AWS_SECRET_ACCESS_KEY", KEY));
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static boolean madeBucket(String endpoint) {
    try (S3Client client =
        S3Client.builder()
            .httpClientBuilder(ApacheHttpClient.builder())
            .endpointOverride(URI.create(endpoint))
            .region(Region.US_EAST_1)
            .forcePathStyle(true)
            .credentialsProvider(
                StaticCredentialsProvider.create(AwsBasicCredentials.create(KEY, KEY)))
            .build()) {
      client.createBucket(request -> request.bucket("bucket"));
      return true;
    } catch (SdkClientException notYetUp) {
      return false;
    }
  }
}
