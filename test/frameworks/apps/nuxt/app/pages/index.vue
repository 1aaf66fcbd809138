<template>
  <h1 style="height: 4000px">home</h1>
</template>
