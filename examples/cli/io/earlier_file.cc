#include "examples/cli/io/earlier_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <tuple>
#include <utility>
#include <vector>

namespace pkeet::cli {

namespace {

constexpr const char* changed_meanwhile = "another program changed it meanwhile, so no row was added";

auto version_of(const struct stat& status) {
   return std::tuple(status.st_dev, status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

}  // namespace

EarlierFile::EarlierFile(std::string canonical_path, std::string name) :
      m_path(std::move(canonical_path)), m_name(std::move(name)) {
   const int descriptor = open(m_path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
   if(descriptor == -1 && errno == ENOENT) {
      return;
   }
   m_descriptor.adopt(descriptor, m_name);
   m_status = m_descriptor.status(m_name);
   if(!S_ISREG(m_status.st_mode)) {
      throw FileError(m_name, changed_meanwhile);
   }
}

size_t EarlierFile::read(std::span<char> buffer) {
   const size_t count = read_at(m_read, buffer);
   m_read += static_cast<off_t>(count);
   return count;
}

std::string EarlierFile::tail(size_t size) const {
   std::string tail(std::min(size, static_cast<size_t>(m_status.st_size)), '\0');
   read_at(m_status.st_size - static_cast<off_t>(tail.size()), tail);
   return tail;
}

void EarlierFile::copy_to(const Descriptor& file) const {
   off_t offset = 0;
   while(offset < m_status.st_size && copy_file_range(m_descriptor.get(), &offset, file.get(), nullptr,
                                                      static_cast<size_t>(m_status.st_size - offset), 0) > 0) {
   }

   // Not every file system has that call. If it failed for another cause, this meets the cause again.
   std::vector<char> buffer(size_t{1} << 16);
   while(const size_t count = read_at(offset, buffer)) {
      file.write({buffer.data(), count}, m_name);
      offset += static_cast<off_t>(count);
   }
}

void EarlierFile::check_unchanged() const {
   if(version_of(EarlierFile(m_path, m_name).status()) != version_of(m_status)) {
      throw FileError(m_name, changed_meanwhile);
   }
}

size_t EarlierFile::read_at(off_t offset, std::span<char> buffer) const {
   const size_t wanted = std::min(buffer.size(), static_cast<size_t>(m_status.st_size - offset));
   for(size_t filled = 0; filled < wanted;) {
      const ssize_t count =
         pread(m_descriptor.get(), &buffer[filled], wanted - filled, offset + static_cast<off_t>(filled));
      if(count > 0) {
         filled += static_cast<size_t>(count);
      } else if(count == 0) {
         throw FileError(m_name, changed_meanwhile);
      } else if(errno != EINTR) {
         throw FileError(m_name);
      }
   }
   return wanted;
}

}  // namespace pkeet::cli
