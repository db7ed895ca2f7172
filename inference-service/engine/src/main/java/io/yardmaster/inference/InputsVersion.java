package io.yardmaster.inference;

/**
 * What a model's inputs mean. Its file states the version that it was trained on. A released
 * version never changes, since users have models of their own.
 */
enum InputsVersion {
  FIRST("1"),
  SECOND("2");

  final String label;

  InputsVersion(String label) {
    this.label = label;
  }
}
