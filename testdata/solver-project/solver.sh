disparity solve --iterations 3
