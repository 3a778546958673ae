/** The sorter. It also requires what {@code org.extsa.io} needs, since that cannot say so. */
module org.extsa {
  requires com.fasterxml.jackson.core;
  requires jdk.management;
  requires jdk.unsupported;
  requires org.extsa.io;
  requires org.slf4j;
  requires static org.jspecify;

  exports org.extsa;
  exports org.extsa.internal.classic to org.extsa.cli;
  exports org.extsa.internal.format to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
  exports org.extsa.internal.gateway to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
  exports org.extsa.internal.operation to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
  exports org.extsa.internal.publish to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
  exports org.extsa.internal.search to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
  exports org.extsa.internal.shards to org.extsa.cli, org.extsa.corpus, org.extsa.spark;
}
