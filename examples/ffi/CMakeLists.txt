cmake_minimum_required(VERSION 3.16)
project(quickstart C CXX)

find_package(botan_pkeet 1.2 REQUIRED)

add_executable(from_c quickstart.c)
target_link_libraries(from_c botan_pkeet::ffi)

add_executable(from_cpp ../quickstart.cc)
target_link_libraries(from_cpp botan_pkeet::botan_pkeet)
