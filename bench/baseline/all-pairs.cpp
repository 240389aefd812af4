// The plain way to the tree of isolates: read them, count the differences of all pairs, and run Prim's algorithm.
// Usage: all-pairs FILE, for a table of integers with tabs, or for aligned FASTA. Prints the tree's length.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

template <class Call> long treeLength(const std::vector<std::vector<Call>> &samples) {
  const size_t count = samples.size(), loci = samples[0].size();
  std::vector<int> matrix(count * count);
  for (size_t a = 0; a < count; a++) {
    for (size_t b = 0; b < a; b++) {
      const Call *first = samples[a].data(), *second = samples[b].data();
      int differences = 0;
      for (size_t i = 0; i < loci; i++) differences += (first[i] != second[i]) & (first[i] != 0) & (second[i] != 0);
      matrix[a * count + b] = matrix[b * count + a] = differences;
    }
  }
  std::vector<int> distance(count, INT32_MAX);
  std::vector<char> isJoined(count);
  long length = 0;
  for (size_t joined = 0, left = count - 1; left > 0; left--) {
    isJoined[joined] = true;
    size_t next = count;
    for (size_t other = 0; other < count; other++) {
      if (isJoined[other]) continue;
      distance[other] = std::min(distance[other], matrix[joined * count + other]);
      if (next == count || distance[other] < distance[next]) next = other;
    }
    length += distance[joined = next];
  }
  return length;
}

long ofAlignment(std::ifstream &file) {
  uint8_t codes[256] = {};
  for (int base = 0; base < 4; base++) codes[int("ACGT"[base])] = codes[int("acgt"[base])] = base + 1;
  std::vector<std::vector<uint8_t>> samples;
  for (std::string line; std::getline(file, line);) {
    if (line[0] == '>') samples.emplace_back();
    else for (unsigned char letter : line) samples.back().push_back(codes[letter]);
  }
  return treeLength(samples);
}

long ofProfiles(std::ifstream &file) {
  std::vector<std::vector<uint16_t>> samples;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    samples.emplace_back();
    for (size_t at = line.find('\t'); at != std::string::npos; at = line.find('\t', at + 1))
      samples.back().push_back(std::atoi(line.c_str() + at + 1));
  }
  return treeLength(samples);
}

int main(int, char **arguments) {
  std::ifstream file(arguments[1]);
  std::printf("%ld\n", file.peek() == '>' ? ofAlignment(file) : ofProfiles(file));
}
