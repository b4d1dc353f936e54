# Read by cmake before HiGHS's own files. The `highs` crate always asks for a release build, which
# takes several times as long as this one.
set(CMAKE_C_FLAGS_RELEASE "-O0 -DNDEBUG" CACHE STRING "")
set(CMAKE_CXX_FLAGS_RELEASE "-O0 -DNDEBUG" CACHE STRING "")
set(CMAKE_UNITY_BUILD ON)
# HiGHS uses this size on macOS. Much larger batches have names that clash.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 8)
